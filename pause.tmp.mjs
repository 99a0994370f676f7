import { Worker } from 'node:worker_threads';
new Worker(
  `const {Session}=require('inspector');setTimeout(()=>{const s=new Session();s.connectToMainThread();s.on('Debugger.paused',m=>{require('fs').writeSync(1,'HANG '+m.params.callFrames.slice(0,9).map(f=>f.functionName+':'+f.location.lineNumber).join('<')+'\\n');process.kill(process.pid)});s.post('Debugger.enable');s.post('Debugger.pause');setTimeout(()=>{},9000)},${process.env.H ?? 15000})`,
  { eval: true, execArgv: [] },
).unref();
